package io.fenceline.console.view;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;

/** The templates in src/main/jte. They are compiled with the program, and escape every value for its place. */
public final class Templates {
    private static final TemplateEngine ENGINE = TemplateEngine.createPrecompiled(ContentType.Html);

    private Templates() {}

    public static String render(String name, Object page) {
        StringOutput html = new StringOutput();
        ENGINE.render(name + ".jte", page, html);
        return html.toString().strip();
    }
}
