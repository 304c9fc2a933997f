@import io.fenceline.console.report.ComplianceReport
@import io.fenceline.console.view.Words
@param ComplianceReport report
!{var site = report.site();}
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Noise compliance report: ${site.name()}, ${report.dates()}</title>
  <link rel="icon" href="data:,">
  $unsafe{ComplianceReport.styles()}
</head>
<body>
<header>
  <p class="kicker">Noise compliance report</p>
  <h1>${site.name()}</h1>
  <p class="lead">${report.dates()}</p>
  <p class="quiet">
    Whole days by the clock of ${site.zone().getId()}. Written ${report.local().time(report.local().now())}.
    @if(report.isUnfinished())<strong>The last day had not ended then, so its results may change.</strong>@endif
  </p>
  <p class="finding ${report.mark().style()}">@template.parts.mark(report.mark(), report.finding())</p>
</header>
@template.report.verdicts(report)
@template.report.plant(report)
@template.report.instruments(report)
@template.report.levels(report)
@template.report.farField(report)
@template.report.coverage(report)
<section>
  <h2>Personnel <small>3-8(f)</small></h2>
  <dl class="facts">
    <dt>Measured by</dt><dd>@template.report.given(site.description().get("personnel"))</dd>
    <dt>Observed by</dt><dd>@template.report.given(site.description().get("observers"))</dd>
  </dl>
</section>
<section>
  <h2>Method</h2>
  <p>
    The far field follows ASME B133.8, whose clauses are named above. Levels are in dB re 20 µPa, and are averaged as energy.
    A minute counts towards the plant's level when the plant ran throughout, there was no rain, and the mean wind was at most
    ${Words.plain(site.rules().maxWind())} m/s@if(site.rules().screening().isPresent()), and when its LAeq lay no more than ${Words.plain(site.rules().screening().getAsDouble())} dB above its own L90@endif.
    The background is taken by the method “${site.rules().method().name().toLowerCase(java.util.Locale.ROOT).replace('_', '-')}”.
    It is subtracted as energy, in place of the table that 3-9.1 cites. Within 3 dB of it, or with none known, a level is only an upper bound, marked ≤.
  </p>
  <p>
    The standard puts the uncertainty of a level at 400 ft at about 3 dB(A) and 5 dB(C) (3-9.3). No verdict allows for it, unless its limit names a tolerance.
    Fenceline has no type approval.
  </p>
  <p>
    The descriptions, instruments and limits above are those of version ${site.version()} of the site file.
    @if(!report.versions().isEmpty())The results were worked out under: ${report.versions()}.@endif
  </p>
</section>
@if(!report.worked().isEmpty())
  <section>
    <h2>The worst periods, worked out</h2>
    @for(var worked : report.worked())
      !{var verdict = worked.verdict();}
      <h3 class="case">${verdict.getLimit()}${verdict.getMonitor() == null ? "" : " at " + verdict.getMonitor()}, ${report.local().stretch(verdict.getStart(), verdict.getEnd())}</h3>
      @template.parts.calculation(worked.steps())
    @endfor
  </section>
@endif
</body>
</html>
