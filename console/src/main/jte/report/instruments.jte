@import io.fenceline.console.report.ComplianceReport
@import io.fenceline.console.view.Words
@param ComplianceReport report
<section>
  <h2>Instruments <small>3-5, 3-8(c)</small></h2>
  @template.parts.table(label = "Instruments", head = @`<th>Position</th><th>Name</th><th>Manufacturer</th><th>Model</th><th>Serial</th><th>Type</th><th>Calibrated</th>`, rows = @`
    @for(var record : report.monitors())
      @template.report.instrument(record.monitor().id(), "meter", record.monitor().instrument(), report.last())
      @template.report.instrument(record.monitor().id(), "calibrator", record.monitor().calibrator(), report.last())
    @endfor
  `)
  <p>
    Latest field checks:
    @for(var device : report.devices().stream().filter(it -> it.getChecked() != null).toList())
      ${device.getSource()} was off by ${Words.level(device.getCheckOffset())} dB on ${report.local().time(device.getChecked())}.
    @else
      <span class="missing">none was reported.</span>
    @endfor
  </p>
</section>
