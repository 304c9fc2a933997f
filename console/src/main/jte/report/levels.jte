@import io.fenceline.acoustics.band.BandRange
@import io.fenceline.console.report.ComplianceReport
@import io.fenceline.console.view.Words
@import java.util.List
@param ComplianceReport report
!{var bands = BandRange.NINE_OCTAVES.bands();}
<section>
  <h2>Measured levels <small>3-8(d)</small></h2>
  <p>All that each microphone heard, the plant's sound and any other, in dB.</p>
  @template.parts.table(label = "Measured levels", head = @`
    <th>Position</th>
    @for(var name : List.of("LAeq", "LCeq", "LAFmax", "L10", "L50", "L90", "Sample", "Ldn", "Lden", "Highly annoyed"))<th class="n">${name}</th>@endfor
  `, rows = @`
    @for(var record : report.monitors())
      !{var whole = record.whole();}
      <tr>
        <th scope="row">${record.monitor().id()}</th>
        <td class="n">${Words.level(whole.getLAeq())}</td>
        <td class="n">${Words.level(whole.getLCeq())}</td>
        <td class="n">${Words.level(whole.getLAFmax())}</td>
        @for(int percent : List.of(10, 50, 90))<td class="n">${Words.percentile(whole, percent)}</td>@endfor
        <td class="n">${whole.getSeconds() == 0 ? Words.NOTHING : whole.getStep() + " s"}</td>
        <td class="n">${Words.level(whole.getLdn())}</td>
        <td class="n">${Words.level(whole.getLden())}</td>
        <td class="n">${record.highlyAnnoyed()}</td>
      </tr>
    @endfor
  `)
  <p class="quiet">Highly annoyed is the share of residents that Schultz's curve gives for that Ldn.</p>
  @if(report.monitors().stream().anyMatch(record -> record.whole().getOctaves() != null))
    <h3>Octave bands, unweighted</h3>
    @template.parts.table(label = "Octave bands", head = @`<th>Hz</th>@for(var band : bands)<th class="n">${band.label()}</th>@endfor`, rows = @`
      @for(var record : report.monitors())
        <tr><th scope="row">${record.monitor().id()}</th>@for(var band : bands)<td class="n">${Words.octave(record.whole(), band)}</td>@endfor</tr>
      @endfor
    `)
  @endif
  @if(!report.days().isEmpty())
    <h3>Ldn by day</h3>
    @for(var columns : ComplianceReport.pages(report.monitors()))
      @template.parts.table(label = "Ldn by day", head = @`<th>Day</th>@for(var record : columns)<th class="n">${record.monitor().id()}</th>@endfor`, rows = @`
        @for(var day : report.days())
          <tr><th scope="row" class="unbroken">${report.local().day(day)}</th>@for(var record : columns)<td class="n">${record.ldn(day)}</td>@endfor</tr>
        @endfor
      `)
    @endfor
    <p class="quiet">* Under 75 % of that day was measured. Days with no data are not listed.</p>
  @endif
</section>
