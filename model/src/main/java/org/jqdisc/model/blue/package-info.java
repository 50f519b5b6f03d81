/** BLUE, in integers and in real numbers. */
@NullMarked
package org.jqdisc.model.blue;

import org.jspecify.annotations.NullMarked;
