/* No class can be configured. These operations only let filters attach. */

static struct Qdisc *aqm_class_leaf(struct Qdisc *sch, unsigned long class)
{
	return NULL;
}

static unsigned long aqm_class_find(struct Qdisc *sch, u32 classid)
{
	return 0;
}

static void aqm_class_walk(struct Qdisc *sch, struct qdisc_walker *walker)
{
}

static struct tcf_block *aqm_class_block(struct Qdisc *sch, unsigned long class,
					 struct netlink_ext_ack *extack)
{
	${data} *q = qdisc_priv(sch);

	return class ? NULL : q->block;
}

static unsigned long aqm_class_bind(struct Qdisc *sch, unsigned long parent,
				    u32 classid)
{
	return 0;
}

static void aqm_class_unbind(struct Qdisc *sch, unsigned long class)
{
}

static const struct Qdisc_class_ops ${kind}_class_ops = {
	.leaf		= aqm_class_leaf,
	.find		= aqm_class_find,
	.walk		= aqm_class_walk,
	.tcf_block	= aqm_class_block,
	.bind_tcf	= aqm_class_bind,
	.unbind_tcf	= aqm_class_unbind,
};
