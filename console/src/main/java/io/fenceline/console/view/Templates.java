package io.fenceline.console.view;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.fenceline.console.web.Caller;
import java.util.Map;

/** The templates in src/main/jte. They are compiled with the program, and escape every value for its place. */
public final class Templates {
    private static final TemplateEngine ENGINE = TemplateEngine.createPrecompiled(ContentType.Html);

    private Templates() {}

    /** For a template that shows who is signed in. */
    public static String render(String name, Object page, Caller caller) {
        StringOutput html = new StringOutput();
        ENGINE.render(name + ".jte", Map.of("page", page, "caller", caller), html);
        return html.toString().strip();
    }

    public static String render(String name, Object page) {
        StringOutput html = new StringOutput();
        ENGINE.render(name + ".jte", page, html);
        return html.toString().strip();
    }
}
