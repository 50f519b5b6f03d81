/** Runs points in a virtual machine, and turns what the guest recorded into measures. */
@NullMarked
package org.jqdisc.lab.guest;

import org.jspecify.annotations.NullMarked;
