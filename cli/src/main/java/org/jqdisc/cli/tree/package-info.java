/** The commands save, plan and apply. */
@NullMarked
package org.jqdisc.cli.tree;

import org.jspecify.annotations.NullMarked;
