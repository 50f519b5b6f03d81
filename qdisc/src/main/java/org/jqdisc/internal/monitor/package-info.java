/** The kernel's notices of changes, as they happen. Not part of the API. */
@NullMarked
package org.jqdisc.internal.monitor;

import org.jspecify.annotations.NullMarked;
