/** How one value is typed, printed and carried. Not part of the API. */
@NullMarked
package org.jqdisc.internal.valuetype;

import org.jspecify.annotations.NullMarked;
