/** The lab: real TCP through real qdiscs, in a virtual machine. Not part of the Java API. */
@NullMarked
package org.jqdisc.lab;

import org.jspecify.annotations.NullMarked;
