/** Turns a kind's declaration into C. */
@NullMarked
package org.jqdisc.kmod.source;

import org.jspecify.annotations.NullMarked;
