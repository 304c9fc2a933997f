@import io.fenceline.console.view.Local
@import io.fenceline.schemas.site.Instrument
@import java.time.LocalDate
@import java.util.List
@import java.util.Optional
@param String position
@param String use
@param Optional<Instrument> given
@param LocalDate last
<tr>
  <th scope="row" class="unbroken">${position} <span class="quiet">${use}</span></th>
  @if(given.isEmpty())
    <td colspan="6">@template.report.given("")</td>
  @else
    !{var instrument = given.get();}
    @for(var text : List.of(instrument.name(), instrument.manufacturer(), instrument.model(), instrument.serial(), instrument.type()))
      <td>@if(text.isEmpty())<span class="missing">missing</span>@else${text}@endif</td>
    @endfor
    <td class="unbroken">
      @if(instrument.calibrated().isEmpty())
        <span class="missing">missing</span>
      @else
        ${Local.date(instrument.calibrated().get())}
        @if(instrument.due().get().isBefore(last))
          <small><span class="missing">expired ${Local.date(instrument.due().get())}</span></small>
        @else
          <small>due ${Local.date(instrument.due().get())}</small>
        @endif
      @endif
    </td>
  @endif
</tr>
