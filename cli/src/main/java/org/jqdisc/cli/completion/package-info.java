/** Shell completion. */
@NullMarked
package org.jqdisc.cli.completion;

import org.jspecify.annotations.NullMarked;
