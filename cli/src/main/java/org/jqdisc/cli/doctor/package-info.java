/** The command that examines this machine, or the tree of a device. */
@NullMarked
package org.jqdisc.cli.doctor;

import org.jspecify.annotations.NullMarked;
