/** The language in which kinds, filters and actions are declared, and all that follows from a declaration. Not part of the API. */
@NullMarked
package org.jqdisc.internal.declare;

import org.jspecify.annotations.NullMarked;
