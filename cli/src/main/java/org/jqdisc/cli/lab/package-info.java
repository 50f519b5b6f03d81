/** {@code jqdisc lab}. */
@NullMarked
package org.jqdisc.cli.lab;

import org.jspecify.annotations.NullMarked;
