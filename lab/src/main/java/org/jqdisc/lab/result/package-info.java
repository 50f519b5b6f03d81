/** What a run measured, and its JSON form. */
@NullMarked
package org.jqdisc.lab.result;

import org.jspecify.annotations.NullMarked;
