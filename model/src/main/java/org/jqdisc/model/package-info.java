/** The contract between a shell and an algorithm, in Java, and a shell that simulates the kernel's. */
@NullMarked
package org.jqdisc.model;

import org.jspecify.annotations.NullMarked;
