/** Generates and builds the kernel modules. */
@NullMarked
package org.jqdisc.kmod;

import org.jspecify.annotations.NullMarked;
