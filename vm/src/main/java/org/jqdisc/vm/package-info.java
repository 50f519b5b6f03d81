/** Kernels, QEMU, and running a command in a guest. Not part of the Java API. */
@NullMarked
package org.jqdisc.vm;

import org.jspecify.annotations.NullMarked;
