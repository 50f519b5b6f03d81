/** The man pages, made from the help texts. */
@NullMarked
package org.jqdisc.cli.manual;

import org.jspecify.annotations.NullMarked;
