/** Results as a table and as a page. */
@NullMarked
package org.jqdisc.lab.report;

import org.jspecify.annotations.NullMarked;
