/** Text and JSON as tc prints them. Not part of the API. */
@NullMarked
package org.jqdisc.internal.output;

import org.jspecify.annotations.NullMarked;
