<#-- Statements of a configure hook: the options that every DualQ has, from opt into p and v. -->
	p->dualq.limit = opt->limit;
	p->dualq.ecn_mask = opt->ecn_mask;
	p->dualq.coupling = opt->coupling_factor;
	p->dualq.drop_on_overload = opt->drop_on_overload;
	p->dualq.split_gso = opt->split_gso;
	p->dualq.classic_percent = opt->classic_protection;
	p->dualq.first_credit = dualq_first_credit(opt->classic_protection, ev);
	if (opt->given.classic_protection)
		v->credit = p->dualq.first_credit;

