/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* Keeps the trace of the newest qdisc in a buffer that debugfs shows. Once the
 * buffer is full, the trace ends.
 */
#include <linux/debugfs.h>
#include <linux/vmalloc.h>

/* More than any frame takes. */
#define TRACE_RESERVE	65536

struct trace_entry {
	u16	word;
	u64	value;
} __packed;

static unsigned long trace_bytes;
module_param(trace_bytes, ulong, 0444);

static DEFINE_SPINLOCK(trace_lock);
static struct debugfs_blob_wrapper trace_blob;
static struct dentry *trace_directory;
static const void *trace_owner;
static u64 trace_events;

static u64 trace_generator(struct aqm_event *ev)
{
	return aqm_data(ev)->generator;
}

/* A core is all zeros until it is first configured. */
static bool trace_adopts(const void *core, size_t size)
{
	if (memchr_inv(core, 0, size))
		return false;
	trace_owner = core;
	return true;
}

static bool trace_open(const void *core)
{
	spin_lock_bh(&trace_lock);
	if ((!core || core == trace_owner) &&
	    trace_blob.size + TRACE_RESERVE < trace_bytes)
		return true;
	spin_unlock_bh(&trace_lock);
	return false;
}

static void trace_write(int word, u64 value)
{
	struct trace_entry *entry = trace_blob.data + trace_blob.size;

	entry->word = word;
	entry->value = value;
	trace_blob.size += sizeof(*entry);
}

static void trace_close(void)
{
	trace_events++;
	spin_unlock_bh(&trace_lock);
}

static int trace_register_qdisc(struct Qdisc_ops *ops)
{
	int err;

	trace_blob.data = vmalloc(trace_bytes);
	if (!trace_blob.data)
		return -ENOMEM;
	err = register_qdisc(ops);
	if (err) {
		vfree(trace_blob.data);
		return err;
	}
	trace_directory = debugfs_create_dir("aqm", NULL);
	debugfs_create_blob("trace", 0400, trace_directory, &trace_blob);
	debugfs_create_u64("events", 0400, trace_directory, &trace_events);
	return 0;
}

static void trace_unregister_qdisc(struct Qdisc_ops *ops)
{
	unregister_qdisc(ops);
	debugfs_remove(trace_directory);
	vfree(trace_blob.data);
}

#define register_qdisc trace_register_qdisc
#define unregister_qdisc trace_unregister_qdisc
