/** Puts modules and plug-ins on this machine, says what is there, and takes it away again. */
@NullMarked
package org.jqdisc.kmod.install;

import org.jspecify.annotations.NullMarked;
