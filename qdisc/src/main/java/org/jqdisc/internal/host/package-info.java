/** What the running kernel says of its modules. */
@NullMarked
package org.jqdisc.internal.host;

import org.jspecify.annotations.NullMarked;
