/** The jqdisc command: wiring only. Not part of the Java API. */
@NullMarked
package org.jqdisc.cli;

import org.jspecify.annotations.NullMarked;
