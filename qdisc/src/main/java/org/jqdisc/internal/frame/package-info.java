/** What a kind's declaration is made of, and all that follows from one. Not part of the API. */
@NullMarked
package org.jqdisc.internal.frame;

import org.jspecify.annotations.NullMarked;
