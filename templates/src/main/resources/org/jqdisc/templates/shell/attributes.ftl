<#assign ranged = options?filter(option -> option.ranged)>
<#assign defaulted = options?filter(option -> option.defaultValue??)>
<#assign width = c.column(options?map(option -> "[" + option.attribute + "]"))>
<#list ranged?filter(option -> option.wideRange) as option>
static struct netlink_range_validation${option.signed?then("_signed", "")} ${kind}_${option.name}_range = {
	.min = ${option.least},
	.max = ${option.greatest},
};

</#list>
static const struct nla_policy ${kind}_policy[TCA_${KIND}_MAX + 1] = {
<#list options as option>
<#assign type = "NLA_" + option.type?upper_case>
<#assign index = c.pad("[" + option.attribute + "]", width)>
<#if !option.ranged>
	${index}= { .type = ${type} },
<#elseif option.wideRange>
	[${option.attribute}] =
		NLA_POLICY_FULL_RANGE${option.signed?then("_SIGNED", "")}(${type}, &${kind}_${option.name}_range),
<#else>
	${index}= NLA_POLICY_RANGE(${type}, ${option.least}, ${option.greatest}),
</#if>
</#list>
};

static const char * const ${kind}_range_messages[TCA_${KIND}_MAX + 1] = {
<#list ranged as option>
	${c.pad("[" + option.attribute + "]", width)}= "${option.rule?j_string}",
</#list>
};

static const struct ${kind}_options ${kind}_default_options = {
<#assign width = c.column(defaulted?map(option -> "." + option.name))>
<#list defaulted as option>
<#assign value = "= " + option.defaultValue + ",">
<#if option.defaultWords == option.defaultValue>
	${c.pad("." + option.name, width)}${value}
<#else>
	${c.pad("." + option.name, width)}${c.pad(value, 16)}/* ${option.defaultWords} */
</#if>
</#list>
	.has = {
<#list defaulted as option>
		.${option.name} = true,
</#list>
	},
};

${c.head("int", kind + "_parse_options", "struct nlattr *nest", "struct " + kind + "_options *opt", "struct netlink_ext_ack *extack")}
{
	struct nlattr *tb[TCA_${KIND}_MAX + 1];
	int err;

	err = nla_parse_nested(tb, TCA_${KIND}_MAX, nest, ${kind}_policy,
			       extack);
	if (err == -ERANGE && extack && extack->bad_attr) {
		int type = nla_type(extack->bad_attr);

		if (type <= TCA_${KIND}_MAX && ${kind}_range_messages[type])
			extack->_msg = ${kind}_range_messages[type];
	}
	if (err)
		return err;

<#list options as option>
	if (tb[${option.attribute}]) {
		opt->${option.name} = nla_get_${option.type}(tb[${option.attribute}]);
		opt->has.${option.name} = true;
		opt->given.${option.name} = true;
	}
</#list>
	return 0;
}

${c.head("int", kind + "_put_options", "struct sk_buff *skb", "const struct " + kind + "_options *opt")}
{
<#list options as option>
	if (opt->has.${option.name} &&
<#if option.type?ends_with("64")>
	    nla_put(skb, ${option.attribute}, sizeof(${option.type}), &opt->${option.name}))
<#else>
	    nla_put_${option.type}(skb, ${option.attribute}, opt->${option.name}))
</#if>
		return -EMSGSIZE;
</#list>
	return 0;
}
