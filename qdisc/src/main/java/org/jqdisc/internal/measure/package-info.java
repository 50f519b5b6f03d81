/** Units: how one value is typed, printed and carried as a number. Not part of the API. */
@NullMarked
package org.jqdisc.internal.measure;

import org.jspecify.annotations.NullMarked;
