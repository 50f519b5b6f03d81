/** The sources of everything that jqdisc generates. */
@NullMarked
package org.jqdisc.templates;

import org.jspecify.annotations.NullMarked;
