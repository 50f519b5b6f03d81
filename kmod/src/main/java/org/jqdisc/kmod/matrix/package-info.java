/** {@code kmod test}: every kind on every kernel, from the build to the cross-check. */
@NullMarked
package org.jqdisc.kmod.matrix;

import org.jspecify.annotations.NullMarked;
