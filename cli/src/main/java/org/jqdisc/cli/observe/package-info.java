/** The commands watch and export. */
@NullMarked
package org.jqdisc.cli.observe;

import org.jspecify.annotations.NullMarked;
