<#-- Follows text with the tabs that reach a column, or with one space if it is there already. -->
<#function pad text column>
	<#if text?length gte column><#return text + " "></#if>
	<#return text + ""?right_pad(((column - text?length) / 8)?ceiling, "\t")>
</#function>

<#-- The first tab stop beyond all of these texts. -->
<#function column texts>
	<#return (((texts?map(text -> text?length)?max!0) / 8)?floor + 1) * 8>
</#function>

<#-- The head of a static function, wrapped under its first parameter where it would pass 80 columns. -->
<#function head type name parameters...>
	<#local line = "static " + type + type?ends_with("*")?then("", " ") + name + "(">
	<#local margin = line?length>
	<#local width = margin>
	<#list parameters as parameter>
		<#if parameter?is_first>
		<#elseif width + parameter?length + 2 gt 80>
			<#local line += "\n" + ""?right_pad((margin / 8)?floor, "\t") + ""?right_pad(margin % 8)>
			<#local width = margin>
		<#else>
			<#local line += " ">
			<#local width += 1>
		</#if>
		<#local line += parameter + parameter?has_next?then(",", ")")>
		<#local width += parameter?length + 1>
	</#list>
	<#return line>
</#function>

<#-- One member's entry in a kernel-doc comment, wrapped at 80 columns. -->
<#function member name help>
	<#local text = " * @" + name + ":">
	<#local width = text?length>
	<#list help?word_list as word>
		<#if width + word?length gte 80>
			<#local text += "\n *\t" + word>
			<#local width = 8 + word?length>
		<#else>
			<#local text += " " + word>
			<#local width += 1 + word?length>
		</#if>
	</#list>
	<#return text>
</#function>
