package org.jqdisc.templates;

import freemarker.template.Configuration;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Locale;
import java.util.Map;

/** Fills in the FreeMarker templates that are packed with this class. The text never depends on locale or time. */
public final class Templates {
    private static final Configuration CONFIGURATION = configuration();

    private Templates() {}

    /** The text of the template {@code NAME.ftl}, such as {@code tree/Kbuild}. */
    public static String render(String name, Map<String, ?> variables) {
        var text = new StringWriter();
        try {
            CONFIGURATION.getTemplate(name + ".ftl").process(variables, text);
        } catch (IOException | TemplateException e) {
            throw new IllegalStateException("the template " + name + " is faulty: " + e.getMessage(), e);
        }
        return text.toString();
    }

    private static Configuration configuration() {
        var configuration = new Configuration(Configuration.VERSION_2_3_34);
        configuration.setClassForTemplateLoading(Templates.class, "");
        configuration.setDefaultEncoding("UTF-8");
        configuration.setLocale(Locale.ROOT);
        configuration.setLocalizedLookup(false);
        configuration.setNumberFormat("c");
        configuration.setInterpolationSyntax(Configuration.DOLLAR_INTERPOLATION_SYNTAX);
        configuration.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
        configuration.setLogTemplateExceptions(false);
        return configuration;
    }
}
