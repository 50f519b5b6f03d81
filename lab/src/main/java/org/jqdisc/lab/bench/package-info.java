/** The cost of a packet, in instructions. */
@NullMarked
package org.jqdisc.lab.bench;

import org.jspecify.annotations.NullMarked;
