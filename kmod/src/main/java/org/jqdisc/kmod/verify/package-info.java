/** The cross-check of paper, Java, C and the running kernel. */
@NullMarked
package org.jqdisc.kmod.verify;

import org.jspecify.annotations.NullMarked;
