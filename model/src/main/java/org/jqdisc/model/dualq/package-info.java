/** The DualQ Coupled AQMs, DualPI2 and Curvy RED, in integers and in real numbers. */
@NullMarked
package org.jqdisc.model.dualq;

import org.jspecify.annotations.NullMarked;
