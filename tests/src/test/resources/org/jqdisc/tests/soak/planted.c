// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
/* Commits the fault that its parameter names. Only a debug kernel notices any of them. */

#include <linux/module.h>
#include <linux/skbuff.h>
#include <linux/slab.h>
#include <linux/timer.h>

static char *fault = "";
module_param(fault, charp, 0);

/* The compiler cannot see through these. */
static void *volatile object;
static volatile int number = 32;

static DEFINE_SPINLOCK(first);
static DEFINE_SPINLOCK(second);

static void use_after_free(void)
{
	object = kmalloc(64, GFP_KERNEL);
	kfree(object);
	number = *(int *)object;
}

/* Several, since a stale pointer on some stack may hide one. Not inline, or the report would name no module. */
static noinline void leak(void)
{
	for (int i = 0; i < 8; i++)
		object = kmalloc(64, GFP_KERNEL);
}

static void take_both(spinlock_t *outer, spinlock_t *inner)
{
	spin_lock(outer);
	spin_lock(inner);
	spin_unlock(inner);
	spin_unlock(outer);
}

static void lock_inversion(void)
{
	take_both(&first, &second);
	take_both(&second, &first);
}

static void wide_shift(void)
{
	number = 1 << number;
}

static void sleep_under_lock(void)
{
	spin_lock(&first);
	might_sleep();
	spin_unlock(&first);
}

static void unprotected_rcu(void)
{
	static void __rcu *shared;

	object = rcu_dereference_bh(shared);
}

static void double_list_add(void)
{
	static LIST_HEAD(list);
	static LIST_HEAD(entry);

	list_add(&entry, &list);
	list_add(&entry, &list);
}

static void expire(struct timer_list *timer)
{
}

static void free_live_timer(void)
{
	struct timer_list *timer = kmalloc(sizeof(*timer), GFP_KERNEL);

	timer_setup(timer, expire, 0);
	mod_timer(timer, jiffies + 3600 * HZ);
	kfree(timer);
}

static void unset_mac_header(void)
{
	object = skb_mac_header(alloc_skb(64, GFP_KERNEL));
}

#define COMMIT_IF_NAMED(name) (strcmp(fault, #name) ? (void)0 : name())

static int __init planted_init(void)
{
	COMMIT_IF_NAMED(use_after_free);
	COMMIT_IF_NAMED(leak);
	COMMIT_IF_NAMED(lock_inversion);
	COMMIT_IF_NAMED(wide_shift);
	COMMIT_IF_NAMED(sleep_under_lock);
	COMMIT_IF_NAMED(unprotected_rcu);
	COMMIT_IF_NAMED(double_list_add);
	COMMIT_IF_NAMED(free_live_timer);
	COMMIT_IF_NAMED(unset_mac_header);
	return 0;
}

module_init(planted_init);
MODULE_DESCRIPTION("Faults that show the detectors of jqdisc's debug kernel to be live");
MODULE_LICENSE("Dual BSD/GPL");
