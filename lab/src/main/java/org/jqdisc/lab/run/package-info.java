/** Works through a grid: in parallel, in shards, and resuming where it stopped. */
@NullMarked
package org.jqdisc.lab.run;

import org.jspecify.annotations.NullMarked;
