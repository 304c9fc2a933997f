package io.fenceline.cli.survey.paper;

import io.fenceline.console.report.ComplianceReport;
import io.fenceline.console.view.Templates;
import io.fenceline.console.web.Resources;
import java.time.LocalDate;

/** A document as one HTML file that needs nothing else. */
public record Printout(Document document, String source, LocalDate written) {
    public String html() {
        return Templates.render("survey/printout", this);
    }

    public static String styles() {
        return ComplianceReport.styles() + "<style>\n" + Resources.text("/io/fenceline/cli/survey/survey.css")
                + "</style>";
    }
}
