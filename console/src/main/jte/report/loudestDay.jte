@import io.fenceline.acoustics.band.BandRange
@import io.fenceline.console.view.Words
@import io.fenceline.schemas.avro.CorrectedLevel
@import io.fenceline.schemas.avro.FarField
@import java.util.List
@param FarField day
@template.parts.table(label = "The loudest day", head = @`
  <th>Position</th><th class="n">Valid</th>
  @for(var weighting : List.of("dB(A)", "dB(C)"))
    @for(var name : List.of("Measured", "Background", "Plant", "400 ft"))<th class="n">${name}<small>${weighting}</small></th>@endfor
  @endfor
`, rows = @`
  @for(var position : day.getPositions())
    <tr>
      <th scope="row">${position.getMonitor()}@if(position.getEstimatedFrom() != null)<small>estimate from ${position.getEstimatedFrom()}</small>@endif@if(position.getInDoubt())<small>calibration in doubt</small>@endif</th>
      <td class="n">${Words.length(position.getSeconds())}</td>
      @for(var level : java.util.Arrays.asList(position.getLAeq(), position.getLCeq()))
        <td class="n">${Words.level(level == null ? null : level.getMeasured())}</td>
        <td class="n">${Words.level(level == null ? null : level.getBackground())}</td>
        <td class="n">${Words.atMost(level, CorrectedLevel::getPlant)}</td>
        <td class="n">${Words.atMost(level, CorrectedLevel::getAt400ft)}</td>
      @endfor
    </tr>
  @endfor
`)
@if(day.getMaximum() != null && !day.getMaximum().getOctaves().isEmpty())
  <h3>Its octave bands at 400 ft</h3>
  @template.parts.table(label = "Octaves at 400 ft", head = @`<th>Hz</th>@for(var band : BandRange.NINE_OCTAVES.bands())<th class="n">${band.label()}</th>@endfor`, rows = @`
    @for(var position : day.getPositions())
      @if(position.getKind().equals("far-field") && !position.getOctaves().isEmpty())
        <tr><th scope="row">${position.getMonitor()}</th>@for(var level : position.getOctaves())<td class="n">${Words.atMost(level, CorrectedLevel::getAt400ft)}</td>@endfor</tr>
      @endif
    @endfor
    <tr class="total"><th scope="row">Average</th>@for(var bounds : day.getAverage().getOctaves())<td class="n">${Words.bounds(bounds)}</td>@endfor</tr>
    <tr class="total"><th scope="row">Maximum</th>@for(var bounds : day.getMaximum().getOctaves())<td class="n">${Words.bounds(bounds)}</td>@endfor</tr>
  `)
@endif
