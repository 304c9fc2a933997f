@import io.fenceline.acoustics.farfield.Station
@import io.fenceline.acoustics.level.Quantity
@import io.fenceline.console.report.ComplianceReport
@import io.fenceline.console.view.Words
@param ComplianceReport report
!{var loudest = report.loudestDay().orElse(null);}
<section>
  <h2>The plant's level, and its corrections <small>3-9</small></h2>
  @if(!report.farFieldMonitors().isEmpty())
    @template.parts.table(label = "Corrections", head = @`
      <th>Position</th><th class="n">R1, ft</th><th class="n">R2, ft</th><th class="n">Distance, dB<small>3-9.2</small></th>
      <th class="n">Reflection, dB(A)<small>3-9.4</small></th><th class="n">Reflection, dB(C)<small>3-9.4</small></th>
    `, rows = @`
      @for(var monitor : report.farFieldMonitors())
        !{var point = (Station.FarFieldPoint) monitor.station();}
        <tr>
          <th scope="row">${monitor.id()}</th>
          <td class="n">${Words.level(point.placement().fromCentre().feet())}</td>
          <td class="n">${Words.level(point.placement().toEdge().feet())}</td>
          <td class="n">${Words.level(point.adjustment(Quantity.LAEQ).spreading())}</td>
          <td class="n">${Words.level(-point.adjustment(Quantity.LAEQ).reflection())}</td>
          <td class="n">${Words.level(-point.adjustment(Quantity.LCEQ).reflection())}</td>
        </tr>
      @endfor
    `)
  @endif
  @if(!report.daysAt400Feet().isEmpty())
    <h3>LAeq at 400 ft, over each day's valid running time</h3>
    @for(var columns : ComplianceReport.pages(report.farFieldMonitors()))
      @template.parts.table(label = "LAeq at 400 ft", head = @`
        <th>Day</th>@for(var monitor : columns)<th class="n">${monitor.id()}</th>@endfor<th class="n">Average</th><th class="n">Maximum</th>
      `, rows = @`
        @for(var day : report.daysAt400Feet())
          <tr>
            <th scope="row" class="unbroken">${report.local().day(day.getStart())}</th>
            @for(var monitor : columns)<td class="n">${ComplianceReport.at400Feet(day, monitor)}</td>@endfor
            <td class="n">${Words.bounds(day.getAverage().getLAeq())}</td>
            <td class="n">${Words.bounds(day.getMaximum().getLAeq())}</td>
          </tr>
        @endfor
      `)
    @endfor
  @endif
  @if(loudest == null)
    <p>These days have no valid running time, so the plant's own level is not known.</p>
  @else
    <h3>The loudest day in full: ${report.local().day(loudest.getStart())}</h3>
    @template.report.loudestDay(loudest)
  @endif
</section>
