// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
/* Misbehaves as it is loaded, in the way that its parameter names. */

#include <linux/module.h>
#include <linux/sched.h>

static char *kind = "";
module_param(kind, charp, 0);

static int *volatile nowhere;

static int __init trouble_init(void)
{
	WARN(!strcmp(kind, "warning"), "a planted warning\n");
	if (!strcmp(kind, "oops"))
		*nowhere = 1;
	if (!strcmp(kind, "freeze"))
		asm volatile("cli; hlt");
	while (!strcmp(kind, "deadlock")) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule();
	}
	return 0;
}

module_init(trouble_init);
MODULE_DESCRIPTION("Faults for the tests of jqdisc's virtual machine");
MODULE_LICENSE("Dual BSD/GPL");
