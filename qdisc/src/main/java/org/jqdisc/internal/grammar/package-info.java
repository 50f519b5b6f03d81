/** From tc's words to typed requests. Not part of the API. */
@NullMarked
package org.jqdisc.internal.grammar;

import org.jspecify.annotations.NullMarked;
