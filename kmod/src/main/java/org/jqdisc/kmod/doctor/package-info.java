/** Finds what this machine lacks for each of jqdisc's jobs. */
@NullMarked
package org.jqdisc.kmod.doctor;

import org.jspecify.annotations.NullMarked;
