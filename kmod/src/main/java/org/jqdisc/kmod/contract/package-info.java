/** What the kernel expects of every qdisc, as scenarios that the host plays in a guest. */
@NullMarked
package org.jqdisc.kmod.contract;

import org.jspecify.annotations.NullMarked;
