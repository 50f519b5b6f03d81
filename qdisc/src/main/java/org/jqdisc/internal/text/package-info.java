/** Words, numbers and files as people write them. Not part of the API. */
@NullMarked
package org.jqdisc.internal.text;

import org.jspecify.annotations.NullMarked;
