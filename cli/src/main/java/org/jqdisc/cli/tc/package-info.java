/** The commands that follow tc's grammar. They start quickly, so they use no picocli, lambdas or streams. */
@NullMarked
package org.jqdisc.cli.tc;

import org.jspecify.annotations.NullMarked;
