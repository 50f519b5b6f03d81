/** Global Synchronization Protection with policy steering, in integers and in real numbers. */
@NullMarked
package org.jqdisc.model.gsp;

import org.jspecify.annotations.NullMarked;
