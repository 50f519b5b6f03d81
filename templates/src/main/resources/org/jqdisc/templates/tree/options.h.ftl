<#import "/layout.ftl" as c>
<#assign KIND = kind?upper_case>
/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* The options and statistics of ${kind}, as they travel over netlink. */
#ifndef ${KIND}_OPTIONS_H
#define ${KIND}_OPTIONS_H

#include "aqm.h"

/* The uapi header may declare a kind that the kernel was built without.
 * Ours then go by other names, so that the two cannot clash.
 */
#ifdef TCA_${KIND}_MAX
#undef TCA_${KIND}_MAX
<#assign names = ["TCA_${KIND}_UNSPEC"] + options?map(option -> option.attribute) + ["__TCA_${KIND}_MAX"]>
<#list options as option>
<#assign names += option.choices?keys>
</#list>
<#list names as name>
#define ${name} AQM_${name}
</#list>
#define tc_${kind}_xstats aqm_tc_${kind}_xstats
#endif

enum {
	TCA_${KIND}_UNSPEC,
<#assign next = 1>
<#list options as option>
	${option.attribute}<#if option.number != next> = ${option.number}</#if>,
<#assign next = option.number + 1>
</#list>
	__TCA_${KIND}_MAX
};

#define TCA_${KIND}_MAX (__TCA_${KIND}_MAX - 1)
<#list options?filter(option -> option.choices?has_content) as option>

enum {
<#list option.choices as name, number>
	${name} = ${number},
</#list>
};
</#list>

/**
 * struct tc_${kind}_xstats - the statistics, which grow only at the end
<#list statistics as member>
${c.member(member.name, member.help)}
</#list>
 */
struct tc_${kind}_xstats {
<#list statistics as member>
	__${member.type}	${member.name}<#if member.length gt 0>[${member.length}]</#if>;
</#list>
};

/* One bit for each option. */
struct ${kind}_option_set {
<#list options as option>
	bool	${option.name}:1;
</#list>
};

/**
 * struct ${kind}_options - the options, in the units of their attributes
<#list options as option>
${c.member(option.name, option.help)}
</#list>
 * @has: those that have a value
 * @given: those that the latest request names
 */
struct ${kind}_options {
<#list options as option>
	${option.type}	${option.name};
</#list>
	struct ${kind}_option_set has;
	struct ${kind}_option_set given;
};

#endif /* ${KIND}_OPTIONS_H */
