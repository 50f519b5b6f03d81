/** The plug-ins through which an unpatched tc understands our kinds. */
@NullMarked
package org.jqdisc.kmod.tc;

import org.jspecify.annotations.NullMarked;
