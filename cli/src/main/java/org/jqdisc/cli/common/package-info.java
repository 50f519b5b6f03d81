/** What the commands have in common. */
@NullMarked
package org.jqdisc.cli.common;

import org.jspecify.annotations.NullMarked;
