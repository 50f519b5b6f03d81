/** Immutable quantities that cannot be invalid. Times are {@link java.time.Duration}s. */
@NullMarked
package org.jqdisc.unit;

import org.jspecify.annotations.NullMarked;
